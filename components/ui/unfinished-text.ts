import { createContext } from 'preact';

/** Keeps the text of the box that is being typed in, for when its view closes before the box is left. */
export interface UnfinishedText {
  /** Changes when other text may have become available. */
  scope: string;
  /** A box is known by its label and by the value that the typing began from. */
  find(label: string, value: string): string | undefined;
  keep(label: string, value: string, text: string): void;
  drop(): void;
}

export const UnfinishedTextContext = createContext<UnfinishedText | undefined>(undefined);
