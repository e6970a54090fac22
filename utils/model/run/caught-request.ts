// What a page sets out to load, or to save, when a file's button is pressed.
import { z } from '../../core/zod';

const postedFormSchema = z.object({ entries: z.array(z.tuple([z.string(), z.string()])), isMultipart: z.boolean() });

export const caughtRequestSchema = z.object({
  /** A web, `blob:` or `data:` address. */
  url: z.string().regex(/^(?:https?|blob|data):/),
  /** From a link's `download` attribute. */
  name: z.string().optional(),
  form: postedFormSchema.optional(),
  /** It was meant for a frame, which may just as well hold an advert. */
  isForFrame: z.boolean().optional(),
});

export type PostedForm = z.infer<typeof postedFormSchema>;
export type CaughtRequest = z.infer<typeof caughtRequestSchema>;

/** The options with which `fetch` posts a form as the browser would. */
export function posting(form: PostedForm | undefined): RequestInit {
  if (!form) return {};
  const body = form.isMultipart ? new FormData() : new URLSearchParams();
  for (const [name, value] of form.entries) body.append(name, value.replace(/\r\n?|\n/g, '\r\n'));
  return { method: 'POST', body };
}
