const RESERVED = /^(?:con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?=\s*(?:\.|$))/i;
const MAX_BYTES = 120;

/** Any text as one part of a path that every system accepts. */
export function safeName(text: string, fallback = 'file'): string {
  const kept = [
    ...text
      .toWellFormed()
      .normalize()
      .replace(/[\p{Cc}\p{Cf}<>:"/\\|?*]+/gu, '-')
      .replace(/\s+/g, ' ')
      .slice(0, MAX_BYTES)
      .toWellFormed(),
  ];
  while (new TextEncoder().encode(kept.join('')).length > MAX_BYTES) kept.pop();
  const name = kept
    .join('')
    .replace(/^[.\s~-]+|[.\s-]+$/g, '')
    .replace(/\.{2,}/g, '.');
  return name.replace(RESERVED, '$&_') || fallback;
}
