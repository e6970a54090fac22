// A message holds at most 64 MiB, and a list of addresses may be twice that, so a large argument travels as a blob:
// https://developer.chrome.com/docs/extensions/develop/concepts/messaging#message-size-limits
import type { RequestMessage } from './requests';

// A character takes up to three bytes.
const MAX_INLINE_LENGTH = 16_000_000;

export async function sendAnySize<Result>(
  message: RequestMessage,
  send: (message: RequestMessage) => Promise<Result>,
): Promise<Result> {
  const json = JSON.stringify(message.argument ?? null);
  if (json.length <= MAX_INLINE_LENGTH) return send(message);
  const argumentUrl = URL.createObjectURL(new Blob([json]));
  try {
    return await send({ type: message.type, argument: null, argumentUrl });
  } finally {
    URL.revokeObjectURL(argumentUrl);
  }
}

export async function argumentOf({ argument, argumentUrl }: RequestMessage): Promise<unknown> {
  return argumentUrl?.startsWith('blob:') ? (await fetch(argumentUrl)).json() : argument;
}
