const range = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);

let cp949Additions: Map<number, string> | undefined;

/** CP949 gives the syllables that EUC-KR lacks, in their order, to the byte pairs that EUC-KR leaves free. */
function additionsOfCp949(): Map<number, string> {
  const standardPairs = range(0xb0, 0xc8).flatMap((lead) => range(0xa1, 0xfe).flatMap((trail) => [lead, trail]));
  const standard = new Set(new TextDecoder('euc-kr').decode(Uint8Array.from(standardPairs)));
  const trails = [...range(0x41, 0x5a), ...range(0x61, 0x7a), ...range(0x81, 0xfe)];
  const freePairs = range(0x81, 0xc6).flatMap((lead) =>
    trails.filter((trail) => lead < 0xa1 || trail < 0xa1).map((trail) => lead * 256 + trail),
  );
  const syllables = range(0xac00, 0xd7a3).map((code) => String.fromCharCode(code));
  return new Map(syllables.filter((one) => !standard.has(one)).map((one, i) => [freePairs[i] ?? 0, one]));
}

/** Browsers read "euc-kr" as Windows' CP949, but Node does not know its further 8,822 syllables. */
function decodeCp949(bytes: Uint8Array): string {
  const additions = (cp949Additions ??= additionsOfCp949());
  const decoder = new TextDecoder('euc-kr');
  let text = '';
  let from = 0;
  for (let at = 0; at < bytes.length; at++) {
    const lead = bytes[at] ?? 0;
    if (lead < 0x81) continue;
    const syllable = additions.get(lead * 256 + (bytes[++at] ?? 0));
    if (!syllable) continue;
    text += decoder.decode(bytes.subarray(from, at - 1)) + syllable;
    from = at + 1;
  }
  return text + decoder.decode(bytes.subarray(from));
}

/** Reads a legacy code page as a browser would, also in Node. */
export function decodeAs(codePage: string, bytes: Uint8Array): string {
  if (codePage === 'euc-kr') return decodeCp949(bytes);
  const decoder = new TextDecoder(codePage);
  // Unless it streams, Node 20 reads windows-1252 as Latin-1 and loses the euro sign and curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
