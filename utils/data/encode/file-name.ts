const RESERVED = /^(?:con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?=\s*(?:\.|$))/i;
const MAX_BYTES = 120;
const MAX_PART_BYTES = 60;

/** Any text as one part of a path that every system accepts. */
export function safeName(text: string, fallback = 'file', maxBytes = MAX_BYTES): string {
  const kept = [
    ...text
      .toWellFormed()
      .normalize()
      .replace(/[\p{Cc}\p{Cf}<>:"/\\|?*]+/gu, '-')
      .replace(/\s+/g, ' ')
      .slice(0, maxBytes)
      .toWellFormed(),
  ];
  while (new TextEncoder().encode(kept.join('')).length > maxBytes) kept.pop();
  const name = kept
    .join('')
    .replace(/^[.\s~-]+|[.\s-]+$/g, '')
    .replace(/\.{2,}/g, '.');
  return name.replace(RESERVED, '$&_') || fallback;
}

/** A file's name, without its ending, from a run's. `part` survives however long the run's name is. */
export function fileStem(runName: string, part = ''): string {
  const spaced = runName.replace(/: /g, ' - ').replace(/["?*]/g, '');
  return [safeName(spaced, 'Gleaner'), safeName(part, '', MAX_PART_BYTES)].filter(Boolean).join(' ');
}
