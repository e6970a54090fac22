export async function* chunksOf<Item>(stream: ReadableStream<Item>): AsyncGenerator<Item> {
  const reader = stream.getReader();
  try {
    for (let part = await reader.read(); !part.done; part = await reader.read()) yield part.value;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

/** All of a stream, or nothing if it is longer than `maxBytes`, in which case the rest is not read. */
export async function bytesWithin(
  chunks: AsyncIterable<Uint8Array>,
  maxBytes: number,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > maxBytes) return undefined;
    parts.push(chunk);
  }
  const bytes = new Uint8Array(length);
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export function streamOf<Item>(items: AsyncIterable<Item>): ReadableStream<Item> {
  const iterator = items[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller): Promise<void> {
      const { value, done } = await iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
}

export const PART_BYTES = 2 ** 21;

export async function* partsOf(blob: Blob): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  for (let at = 0; at < blob.size; at += PART_BYTES)
    yield new Uint8Array(await blob.slice(at, at + PART_BYTES).arrayBuffer());
}

/** Each chunk is handed to the browser as it comes, which moves large blobs to disk. */
export async function blobOf(content: Content, type = ''): Promise<Blob> {
  const parts: Blob[] = [];
  for await (const chunk of content) parts.push(new Blob([chunk as BlobPart]));
  return new Blob(parts, { type });
}

export type Chunk = string | Uint8Array;
export type Content = AsyncIterable<Chunk> | Iterable<Chunk>;
