import type { ComponentChildren, JSX } from 'preact';
import { isWebAddress } from '../../utils/core/urls';

/** A scraped address becomes a link only if it is http or https. */
export const WebLink = ({
  url,
  label,
  children = url,
}: {
  url: string;
  label?: string;
  children?: ComponentChildren;
}): JSX.Element =>
  isWebAddress(url) ? (
    <a href={url} target="_blank" rel="noreferrer" aria-label={label} title={label}>
      {children}
    </a>
  ) : (
    <>{children}</>
  );
