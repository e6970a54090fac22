import { InputError } from '../../core/errors';
import { chunksOf } from '../../core/streams';
import { BACKUP, lineSchema, READABLE_VERSIONS, type Line } from './format';

// A page of ten thousand long records stays far below this.
const MAX_LINE_LENGTH = 256 * 2 ** 20;
const MAX_HEAD_LENGTH = 1000;
const NOT_A_BACKUP = 'This is not a Gleaner backup.';

async function* textLines(file: Blob): AsyncGenerator<string> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  // Some browsers and mail programs unpack what they download.
  const bytes =
    first === 0x1f && second === 0x8b ? file.stream().pipeThrough(new DecompressionStream('gzip')) : file.stream();
  let rest = '';
  let longest = MAX_HEAD_LENGTH;
  for await (const text of chunksOf(bytes.pipeThrough(new TextDecoderStream()))) {
    const lines = text.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    if (lines.length) longest = MAX_LINE_LENGTH;
    if (rest.length > longest) throw new RangeError();
    yield* lines.filter((line) => line.trim());
  }
  if (rest.trim()) yield rest;
}

function checkHead(head: Partial<typeof BACKUP> | null): void {
  if (head?.format !== BACKUP.format) throw new InputError(NOT_A_BACKUP);
  if (!READABLE_VERSIONS.includes(head.version))
    throw new InputError('This backup is from a later Gleaner. Update to open it.');
}

/** Throws before its end unless the backup is whole. */
export async function* readBackup(file: Blob): AsyncGenerator<Line> {
  let number = 0;
  let hasEnded = false;
  try {
    for await (const text of textLines(file)) {
      const line = number ? lineSchema.parse(JSON.parse(text)) : checkHead(JSON.parse(text) as null);
      number++;
      hasEnded = line?.kind === 'end';
      if (line) yield line;
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    hasEnded = false;
  }
  if (!hasEnded)
    throw new InputError(number ? `This backup is damaged or cut off after line ${number}.` : NOT_A_BACKUP);
}
