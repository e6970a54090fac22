import { isFilled } from '../recipe/fields';
import type { RawRecord } from './reading';

export type Values = Omit<RawRecord, 'id'>;

export const hasValues = ({ values, inFrames }: Values): boolean =>
  Boolean(inFrames) || Object.values(values).some(isFilled);
