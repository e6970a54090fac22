/** Text pasted from a forum or a chat may keep its code fence. The lines stay, so that their numbers hold. */
export function withoutFence(source: string): string {
  const text = source.replace(/^\ufeff/, '');
  return /^\s*```/.test(text) ? text.replace(/^[ \t]*```\w*[ \t]*$/gm, '') : text;
}
