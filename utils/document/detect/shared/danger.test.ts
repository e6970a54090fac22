// @vitest-environment jsdom
import { expect, it } from 'vitest';
import { isDangerousAddress } from '../../../model/reading/action-address';
import { parse } from '../../../testing/dom';
import { isDangerous } from './danger';

const judge = (html) => isDangerous(parse(html).querySelector('a, button, input'));

it.each([
  '<button>Continue to payment</button>',
  '<button>Delete all ›</button>',
  '<a href="#">Log out »</a>',
  '<input type="submit" value="In den Warenkorb">',
  '<button>Удалить</button>',
  '<button>立即购买</button>',
  '<button aria-label="Subscribe">›</button>',
  '<button class="btn-delete"></button>',
  '<a href="/items/4" data-method="delete">›</a>',
  '<form action="/cart/add"><button>›</button></form>',
])('%s is dangerous', (html) => expect(judge(html)).toBe(true));

it.each([
  '<a href="?page=2">Next</a>',
  '<button>Load more payments</button>',
  '<a href="/buy/houses?page=2">2</a>',
  '<a href="/tag/delete/page/2">Next</a>',
  '<form action="/items/delete"><button type="button">Next</button></form>',
])('%s is harmless', (html) => expect(judge(html)).toBe(false));

it.each([
  '/logout',
  '/users/sign_out',
  '/Account/LogOff.aspx',
  '/act?logout',
  '/wp-login.php?action=logout',
  '/index.php?route=account/logout',
  '/items/4/delete',
  '/delete_item.php?id=4',
  '/?add-to-cart=12',
  '/cart/add/12',
  '/#/logout',
  '/unsubscribe?u=1',
])('the address %s is dangerous', (path) => expect(isDangerousAddress(`https://shop.test${path}`)).toBe(true));

it.each([
  '/blog/how-to-delete-files',
  '/delete-files-safely',
  '/docs/sql/delete',
  '/search?q=logout',
  '/cart',
  '/list?deleted=1',
  '/help#logout',
])('the address %s is harmless', (path) => expect(isDangerousAddress(`https://shop.test${path}`)).toBe(false));
