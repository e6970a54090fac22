import { range } from '../data';
import { each, facts } from '../layout';
import { orders, questions, reviewAt } from './data';
import { storeLayout } from './layout';

const REVIEWS_A_BATCH = 30;

const ORDERS_SCRIPT = `for (const button of document.querySelectorAll('[data-order]')) button.onclick = async () => {
    details.innerHTML = await (await fetch('/store/orders/' + button.dataset.order)).text();
    delivery.showModal();
  };`;

export function ordersPage(): string {
  const rows = each(
    orders,
    ({ number, customer, total }) =>
      `<tr><td>${number}</td><td>${customer}</td><td>${total}</td><td><button data-order="${number}">Delivery</button></td></tr>`,
  );
  return storeLayout(
    'Orders',
    `<h1>Orders</h1><p id="count">${orders.length} orders</p>
    <table><thead><tr><th>Order</th><th>Customer</th><th>Total</th><th></th></tr></thead><tbody>${rows}</tbody></table>
    <dialog id="delivery"><div id="details"></div><form method="dialog"><button>Close</button></form></dialog>`,
    { script: ORDERS_SCRIPT },
  );
}

/** What an order's dialog shows. */
export function deliveryOf(number: string): string | undefined {
  const order = orders.find((one) => one.number === number);
  return order && facts({ Town: order.town, Carrier: order.carrier, Tracking: order.tracking });
}

const QUESTIONS_SCRIPT = `for (const button of document.querySelectorAll('[data-question]')) button.onclick = async () => {
    const opens = button.ariaExpanded === 'false';
    button.ariaExpanded = opens;
    if (!opens) return button.nextElementSibling?.remove();
    button.insertAdjacentHTML('afterend', await (await fetch('/store/questions/' + button.dataset.question)).text());
  };`;

export function questionsPage(): string {
  const items = questions.map(
    ({ question }, i) =>
      `<div class="question"><h3>${question}</h3><button data-question="${i}" aria-expanded="false">Show the answer</button></div>`,
  );
  return storeLayout(
    'Questions',
    `<h1>Questions</h1><p id="count">${questions.length} questions</p><div>${items.join('')}</div>`,
    { script: QUESTIONS_SCRIPT },
  );
}

export function answerTo(index: number): string | undefined {
  const asked = questions[index];
  return asked && `<p class="answer">${asked.answer}</p>`;
}

const FEED_SCRIPT = `let batch = 0;
  const watcher = new IntersectionObserver(async ([{ isIntersecting }]) => {
    if (!isIntersecting) return;
    watcher.unobserve(end);
    feed.insertAdjacentHTML('beforeend', await (await fetch('/store/reviews/' + ++batch)).text());
    watcher.observe(end);
  });
  watcher.observe(end);`;

export const reviewBatch = (batch: number): string =>
  each(range(REVIEWS_A_BATCH), (i) => {
    const { title, author, text } = reviewAt(batch * REVIEWS_A_BATCH + i);
    return `<article class="review"><h3>${title}</h3><span class="author">${author}</span><p class="text">${text}</p></article>`;
  });

export const reviewsPage = (): string =>
  storeLayout('Reviews', `<h1>Reviews</h1><div id="feed">${reviewBatch(0)}</div><p id="end">Loading more…</p>`, {
    script: FEED_SCRIPT,
  });

export const loginPage = (): string =>
  storeLayout(
    'Sign in',
    `<h1>Sign in</h1><form class="panel" method="post"><p>Any name and password will do.</p>
    <p><label>Name <input name="user" value="ada"></label></p>
    <p><label>Password <input name="password" type="password" value="sawdust"></label></p>
    <button id="sign-in">Sign in</button></form>`,
  );

export function practicePage(isNextWeek: boolean, dropsLogin: boolean): string {
  const choice = (action: string, state: string, label: string): string =>
    `<form class="panel" method="post" action="/store/practice/${action}"><p>${state}</p><button>${label}</button></form>`;
  const week = isNextWeek
    ? choice(
        'this-week',
        'It is next week: 3 products are new, 2 prices have changed and 1 product is gone.',
        'Go back a week',
      )
    : choice('next-week', 'Change the products, to see what a second run finds.', 'Skip to next week');
  const login = dropsLogin
    ? '<p class="panel">The shop will sign you out the next time that page 4 of the products is asked for.</p>'
    : choice('drop-login', 'See what happens when a login ends in the middle of a run.', 'Sign me out at page 4');
  return storeLayout('Practice', `<h1>Practice</h1>${week}${login}`);
}
