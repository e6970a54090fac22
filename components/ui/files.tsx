import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { decodeText } from '../../utils/model/input/decode';
import { checkSize } from '../../utils/model/input/limits';

// The browser has to have begun reading the blob before its address is taken back.
const ADDRESS_LIFE_MS = 60_000;

/** Hands a file to the browser's downloads. */
export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), ADDRESS_LIFE_MS);
}

export async function textOfFile(file: File, mostBytes: number): Promise<string> {
  checkSize(file.size, mostBytes, file.name);
  return decodeText(new Uint8Array(await file.arrayBuffer()));
}

interface FileButtonProps {
  accept: string;
  onFile: (file: File) => void;
  children: ComponentChildren;
}

export function FileButton({ accept, onFile, children }: FileButtonProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const take = (): void => {
    const file = input.current!.files?.[0];
    if (file) onFile(file);
    input.current!.value = '';
  };
  return (
    <>
      <button type="button" onClick={() => input.current!.click()}>
        {children}
      </button>
      <input ref={input} type="file" accept={accept} hidden onChange={take} />
    </>
  );
}
