/** A short, fast, 64-bit digest for telling texts apart. Not for security. */
export function hash(text: string): string {
  let low = 0x811c9dc5;
  let high = 0x9e3779b9 ^ text.length;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul((high << 5) | (high >>> 27), 0x85ebca6b) + code;
  }
  return [low, high].map((half) => (half >>> 0).toString(36).padStart(7, '0')).join('');
}

// `crypto.randomUUID` is missing on pages served over plain http:
// https://developer.mozilla.org/docs/Web/API/Crypto/randomUUID
export const randomId = (): string => crypto.getRandomValues(new Uint32Array(3)).join('-');
