import { HOOK_POLL } from './events';
import { guarded } from './observers';
import { patch, report, track } from './patch';

/** One that follows a scroll position has no duration, and never ends by itself. */
const willEnd = ({ playState, playbackRate, timeline, effect }: Animation): boolean =>
  playState === 'running' &&
  playbackRate !== 0 &&
  timeline instanceof DocumentTimeline &&
  Number.isFinite(effect?.getComputedTiming().endTime);

function finish(animation: Animation): void {
  const effect = animation.effect as KeyframeEffect;
  const init = { bubbles: true, elapsedTime: Number(effect.getComputedTiming().activeDuration) / 1000 };
  animation.finish();
  if (animation instanceof CSSTransition) {
    const propertyName = animation.transitionProperty;
    effect.target?.dispatchEvent(new TransitionEvent('transitionend', { ...init, propertyName }));
  } else if (animation instanceof CSSAnimation) {
    const { animationName } = animation;
    effect.target?.dispatchEvent(new AnimationEvent('animationend', { ...init, animationName }));
  } else animation.dispatchEvent(new AnimationPlaybackEvent('finish'));
}

/**
 * Pages wait for a fade, a loop of frames or a picture's decoding before they show their rows. This reports those, and
 * gives a function that ends fades and decoding in a tab that gets no frames.
 */
export function watchAnimations(frameCallbacks: () => unknown[], signal: AbortSignal): () => void {
  // A document does not list the animations in its shadow roots.
  const roots = new Set<WeakRef<ShadowRoot>>();
  const reported = new WeakSet<Animation>();
  /** By the length of their code, which tells one loop from another. */
  const loops = new Map<number, number>();
  const decoding = new Map<() => void, HTMLImageElement>();

  function running(): Animation[] {
    for (const root of roots) if (!root.deref()) roots.delete(root);
    const all = [document, ...[...roots].map((root) => root.deref())];
    return all.flatMap((root) => (root?.isConnected ? root.getAnimations() : [])).filter(willEnd);
  }

  patch(Element.prototype, 'attachShadow', signal, (call, args) => {
    const root = call(...args) as ShadowRoot;
    roots.add(new WeakRef(root));
    return root;
  });
  patch(HTMLImageElement.prototype, 'decode', signal, (call, _, picture) => {
    const decoded = new Promise<void>((resolve, reject) => {
      decoding.set(resolve, picture);
      void (call() as Promise<void>).then(resolve, reject).finally(() => decoding.delete(resolve));
    });
    track('message', 'a picture', decoded);
    // A promise of its own, so that a rejection which the page does not handle is still reported.
    return decoded.then();
  });
  function reportRunning(): void {
    const looping = new Set(frameCallbacks().map((callback) => String(callback).length));
    for (const [length, id] of loops) if (!looping.has(length) && loops.delete(length)) report({ type: 'end', id });
    for (const length of looping) if (!loops.has(length)) loops.set(length, track('animation', `frames ${length}`));
    for (const animation of running().filter((one) => !reported.has(one))) {
      const { animationName, transitionProperty } = animation as Partial<CSSAnimation & CSSTransition>;
      reported.add(animation);
      track('animation', animationName ?? transitionProperty ?? animation.id, animation.finished);
    }
  }
  document.addEventListener(HOOK_POLL, reportRunning, { signal });

  return () => {
    for (const animation of running()) guarded(() => finish(animation));
    for (const [resolve, picture] of decoding) if (picture.naturalWidth && decoding.delete(resolve)) resolve();
  };
}
