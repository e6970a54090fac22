import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { decodeText } from '../../utils/model/input/decode';
import { checkSize } from '../../utils/model/input/limits';

// The browser has to have begun reading the blob before its address is taken back.
const OBJECT_URL_LIFETIME_MS = 60_000;

/** Hands a file to the browser's downloads. */
export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), OBJECT_URL_LIFETIME_MS);
}

export async function textOfFile(file: File, maxBytes: number, onNote?: (note: string) => void): Promise<string> {
  checkSize(file.size, maxBytes, file.name);
  return decodeText(new Uint8Array(await file.arrayBuffer()), onNote);
}

interface FileButtonProps {
  accept: string;
  onFile: (file: File) => void;
  children: ComponentChildren;
}

export function FileButton({ accept, onFile, children }: FileButtonProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const file = currentTarget.files?.[0];
    if (file) onFile(file);
    currentTarget.value = '';
  };
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        {children}
      </button>
      <input ref={input} type="file" accept={accept} hidden onChange={take} />
    </>
  );
}
