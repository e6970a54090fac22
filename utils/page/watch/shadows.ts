import { browser } from 'wxt/browser';
import { useShadowOpener } from '../../document/dom/tree';

type InFirefox = Element & { openOrClosedShadowRoot: ShadowRoot | null };

/** For content scripts, which alone may look into closed shadow roots. */
export function openClosedShadows(): void {
  useShadowOpener((element) =>
    import.meta.env.FIREFOX
      ? (element as InFirefox).openOrClosedShadowRoot
      : browser.dom.openOrClosedShadowRoot(element as HTMLElement),
  );
}
