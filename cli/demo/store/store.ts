import { randomUUID } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { catalogue, nextWeeksCatalogue, type Product } from './data';
import { storeLayout } from './layout';
import {
  answerTo,
  deliveryOf,
  loginPage,
  ordersPage,
  practicePage,
  questionsPage,
  reviewBatch,
  reviewsPage,
} from './other-pages';
import { pictureOf } from './pictures';
import { listPage, productPage, searchPage } from './product-pages';

interface StoreRequest {
  url: URL;
  method?: string;
  headers: IncomingHttpHeaders;
}

interface StoreResponse {
  status: number;
  headers: Record<string, string>;
  body: string;
}

const COOKIE = 'sawdust';
const PAGE_THAT_DROPS_LOGIN = '4';

const html = (body: string | undefined): StoreResponse => ({
  status: body === undefined ? 404 : 200,
  headers: { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' },
  body: body ?? storeLayout('Not found', '<h1>Not found</h1>'),
});

const redirect = (location: string, headers: Record<string, string> = {}): StoreResponse => ({
  status: 303,
  headers: { location, ...headers },
  body: '',
});

/** The demo's shop behind a login, at `/store`. Its Practice page changes the products and ends the login. */
export class Store {
  products: Product[] = catalogue;
  private readonly logins = new Set<string>();
  private dropsLogin = false;

  skipToNextWeek(): void {
    this.products = nextWeeksCatalogue;
  }

  /** Signs everyone out, once, when page 4 of a list is asked for. */
  dropLoginMidway(): void {
    this.dropsLogin = true;
  }

  answer({ url, method, headers }: StoreRequest): StoreResponse {
    const [, , section = '', item] = url.pathname.split('/');
    if (section === 'picture') return this.picture(item);
    if (section === 'login') return method === 'POST' ? this.logIn(url) : html(loginPage());
    if (this.dropsLogin && url.searchParams.get('page') === PAGE_THAT_DROPS_LOGIN) {
      this.dropsLogin = false;
      this.logins.clear();
    }
    const isLoggedIn = headers.cookie?.split('; ').some((cookie) => this.logins.has(cookie));
    if (!isLoggedIn) {
      const back = method === 'POST' ? '/store' : url.pathname + url.search;
      return redirect(`/store/login?back=${encodeURIComponent(back)}`);
    }
    if (section === 'practice' && method === 'POST') return this.practise(item);
    return html(this.page(section, item, url.searchParams));
  }

  private page(section: string, item: string | undefined, query: URLSearchParams): string | undefined {
    switch (section) {
      case '':
        return listPage(this.products, query);
      case 'search':
        return searchPage(this.products, query);
      case 'product': {
        const product = this.products.find(({ id }) => String(id) === item);
        return product && productPage(this.products, product);
      }
      case 'orders':
        return item ? deliveryOf(item) : ordersPage();
      case 'questions':
        return item ? answerTo(Number(item)) : questionsPage();
      case 'reviews':
        if (!item) return reviewsPage();
        return /^\d{1,9}$/.test(item) ? reviewBatch(Number(item)) : undefined;
      case 'practice':
        return practicePage(this.products !== catalogue, this.dropsLogin);
      default:
        return undefined;
    }
  }

  /** Pictures of products that are gone stay, since earlier runs still show them. */
  private picture(file: string | undefined): StoreResponse {
    const product = [...catalogue, ...nextWeeksCatalogue].find(({ id }) => `${id}.svg` === file);
    if (!product) return html(undefined);
    return { status: 200, headers: { 'content-type': 'image/svg+xml' }, body: pictureOf(product) };
  }

  private logIn({ searchParams }: URL): StoreResponse {
    const cookie = `${COOKIE}=${randomUUID()}`;
    this.logins.add(cookie);
    const back = searchParams.get('back') ?? '';
    const isInStore = /^\/store(?:[/?][!-~]*)?$/.test(back);
    return redirect(isInStore ? back : '/store', { 'set-cookie': `${cookie}; Path=/store; HttpOnly; SameSite=Lax` });
  }

  private practise(action: string | undefined): StoreResponse {
    if (action === 'next-week') this.skipToNextWeek();
    if (action === 'this-week') this.products = catalogue;
    if (action === 'drop-login') this.dropLoginMidway();
    return redirect('/store/practice');
  }
}
