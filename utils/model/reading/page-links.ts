import { z } from '../../core/zod';

export const pageLinksSchema = z.object({
  title: z.string(),
  links: z.array(z.string()),
  /** Those that may log out, delete or buy. */
  unsafe: z.array(z.string()),
  /** The page only sends the browser on to this address. */
  refresh: z.string().nullable(),
});

export type PageLinks = z.infer<typeof pageLinksSchema>;
