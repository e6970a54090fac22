import { withoutFragment } from '../../core/urls';

const MAX_PAGES = 50;
const READS_FRAGMENT = /<script|\son[a-z]+\s*=|:target/i;

/** Whether a page could show something else for another fragment. */
export const mayReadFragment = (bytes: Uint8Array): boolean => READS_FRAGMENT.test(new TextDecoder().decode(bytes));

/** Rows may link to one page with an anchor each. If that page cannot read its fragment, one reading serves them all. */
export class AnchoredPages<Page> {
  private readonly pages = new Map<string, Promise<Page | undefined>>();

  /** `read` gives undefined for a page that has to be loaded for each fragment. So does any failure of it. */
  async get(url: string, read: (address: string) => Promise<Page | undefined>): Promise<Page | undefined> {
    const address = withoutFragment(url);
    const page = this.pages.get(address) ?? read(address).catch(() => undefined);
    this.pages.set(address, page);
    const [oldest] = this.pages.keys();
    if (oldest && this.pages.size > MAX_PAGES) this.pages.delete(oldest);
    return structuredClone(await page);
  }
}
