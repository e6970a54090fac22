// Wider than a browser's rule: the address at fault may lack its scheme, or have "#" or "/" in its password.
const USER_INFO = /(?<=^|[\s"']|:\/\/)(?!mailto:)[^\s"':/]*:(?!\/\/|\\|\d+\/)[^\s"]+@/g;

/** Masks `name:password@` in a message. */
export const maskUserInfo = (text: string): string => text.replace(USER_INFO, '***@');

/** A fault in what the user gave us. Its message is shown, so it holds no password. */
export class InputError extends Error {
  override name = 'InputError';

  constructor(message: string, options?: ErrorOptions) {
    super(maskUserInfo(message), options);
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
