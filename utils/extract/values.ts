import type { RawRecord } from '../messages/reading';
import { isFilled } from '../recipe/fields';

export type Values = Omit<RawRecord, 'id'>;

export const hasValues = ({ values, inFrames }: Values): boolean =>
  Boolean(inFrames) || Object.values(values).some(isFilled);
