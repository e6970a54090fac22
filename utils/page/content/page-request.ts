import { toBase64 } from '../../core/base64';
import type { PageResult, PageArguments } from '../../model/messages/page-calls';
import { posting } from '../../model/run/caught-request';

/** Fetches as the page would, and hands the body out in parts, since a message has a limit. */
export class PageRequest {
  private body?: ReadableStreamDefaultReader<Uint8Array>;

  /** Cookies go only to the page's own origin, wherever a redirect leads. */
  async send({ url, referrer, followsRedirects, form }: PageArguments['request']): Promise<PageResult<'request'>> {
    const redirect = followsRedirects ? 'follow' : 'manual';
    const response = await fetch(url, {
      credentials: 'same-origin',
      cache: 'no-store',
      referrer,
      redirect,
      ...posting(form),
    });
    if (response.type === 'opaqueredirect') return null;
    this.body = response.body?.getReader();
    return { url: response.redirected ? response.url : url, status: response.status, headers: [...response.headers] };
  }

  async nextPart(): Promise<string | null> {
    const part = await this.body?.read();
    return part && !part.done ? toBase64(part.value) : null;
  }

  async end(): Promise<null> {
    await this.body?.cancel();
    this.body = undefined;
    return null;
  }
}
