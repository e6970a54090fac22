import { parseUrl } from '../../core/urls';
import type { FetchedBody } from '../../model/reading/parsed-page';

/** Only a document that knows its legacy encoding writes its links' queries in it, as the rendered page does. */
function parseLegacy({ bytes, encoding }: FetchedBody): Promise<Document> {
  const address = URL.createObjectURL(new Blob([bytes], { type: `text/html; charset=${encoding}` }));
  return new Promise<Document>((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('GET', address);
    request.responseType = 'document';
    request.onloadend = () =>
      request.responseXML ? resolve(request.responseXML) : reject(new Error('the page could not be parsed'));
    request.send();
  }).finally(() => URL.revokeObjectURL(address));
}

/** A document that runs no script and loads nothing, with its links resolved as at its own address. */
export async function parseBody(body: FetchedBody): Promise<Document> {
  const doc = body.encoding.startsWith('utf')
    ? new DOMParser().parseFromString(new TextDecoder(body.encoding).decode(body.bytes), 'text/html')
    : await parseLegacy(body);
  // A rendered page treats the content of `<noscript>` as text, whereas this parser makes elements of it.
  for (const fallback of [...doc.getElementsByTagName('noscript')]) fallback.replaceChildren();
  const base = doc.querySelector('base[href]') ?? doc.head.appendChild(doc.createElement('base'));
  base.setAttribute('href', parseUrl(base.getAttribute('href') ?? '', body.url)?.href ?? body.url);
  return doc;
}
