import { Store } from '../../cli/demo/store/store';
import { gate, serve } from './site';

/** The demo's trade store on a port of its own, with answers that a test can hold back. */
export async function storeSite() {
  const store = new Store();
  const holds = [];
  const site = await serve(async (request) => {
    for (const hold of holds.filter(({ matches }) => matches(request))) {
      hold.reached.open();
      await hold.released.opened;
    }
    return store.answer(request);
  });
  return {
    ...site,
    store,
    address: (path = '') => `${site.origin}/store${path}`,
    /** Requests that match get no answer until `release`. `reached` resolves at the first of them. */
    hold(matches) {
      const hold = { matches, reached: gate(), released: gate() };
      holds.push(hold);
      return { reached: hold.reached.opened, release: hold.released.open };
    },
  };
}

/** Signs in on a tab that shows the store's form, which then leads to the page that was asked for. */
export const signIn = (tab) => Promise.all([tab.waitForNavigation(), tab.click('#sign-in')]);

export const chooseRoom = (tab, room) => Promise.all([tab.waitForNavigation(), tab.select('[name=room]', room)]);

/** What a tab shows of a list of products. */
export const shownIn = (tab) =>
  tab.evaluate(() => ({
    url: location.href,
    room: document.querySelector('[name=room]')?.value,
    names: [...document.querySelectorAll('.product h3')].map((heading) => heading.textContent),
  }));

/** A driven page's own scripts are told that it is visible, so this asks from outside them. */
export const isHidden = (tab) =>
  tab
    .mainFrame()
    .isolatedRealm()
    .evaluate(() => document.hidden);

/** A product as a CSV file holds its card in the list. */
export const listed = (site, { id, name, price, added, reviews, maker, code }) => ({
  title: name,
  price,
  date: added,
  reviews: `(${reviews})`,
  maker,
  code,
  link: site.address(`/product/${id}`),
  picture: site.address(`/picture/${id}.svg`),
});
