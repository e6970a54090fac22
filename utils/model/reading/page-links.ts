import { z } from '../../core/zod';
import { REASONS, type Reason } from '../harm/policy';

export const pageLinksSchema = z.object({
  title: z.string(),
  links: z.array(z.string()),
  pictures: z.array(z.string()).optional(),
  /** Those that are to be left alone. */
  unsafe: z.array(z.object({ url: z.string(), reason: z.enum(Object.keys(REASONS) as Reason[]) })),
  /** Those that are to be left alone, and that a tab would load unasked: as a frame, or in advance. */
  embeddedActions: z.array(z.string()).optional(),
  /** The page only sends the browser on to this address. */
  refresh: z.string().nullable(),
  /** In a tab, the page would soon go on to an address that is to be left alone. */
  actsInTab: z.boolean().optional(),
  /** The page as it is drawn, if that was asked for. */
  html: z.string().optional(),
});

export type PageLinks = z.infer<typeof pageLinksSchema>;

export type PageText = {
  markdown: string;
  /** The page says which part of it is its content. */
  isMarked: boolean;
  /** It has tabs or sections whose content comes only when they are opened. */
  hasUnopened?: boolean;
  /** It is only a sign-in form, or a notice that a login is needed. */
  needsLogin?: boolean;
};
