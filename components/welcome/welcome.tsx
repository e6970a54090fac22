import type { JSX } from 'preact';
import { Icon, Logo } from '../ui/icon';

// A shop that exists for people to practise scraping on.
const PRACTICE_SITE = 'https://books.toscrape.com/';

export const Welcome = (): JSX.Element => (
  <main class="stack">
    <Logo size={56} />
    <h1>Turn a list on any site into a spreadsheet</h1>
    <ol class="stack">
      <li class="card">
        <h2>Go to a page that shows a list</h2>
        <p class="muted">Search results, orders, a table or a feed. Log in first if the site needs it.</p>
      </li>
      <li class="card">
        <h2>Click the Gleaner button</h2>
        <p class="muted">
          It is behind the puzzle piece in the toolbar, where you can pin it. <kbd>Alt+Shift+G</kbd> does the same.
        </p>
      </li>
      <li class="card">
        <h2>Scrape all pages, then export</h2>
        <p class="muted">
          At the end Gleaner says whether it got everything, and if not, what is missing. Save the scrape to repeat it
          later, and see what changed.
        </p>
      </li>
    </ol>
    <div class="row wrap">
      <a class="button" href={PRACTICE_SITE} target="_blank" rel="noreferrer">
        <Icon name="open" /> Try it on a practice shop
      </a>
      <a class="button" href="/dashboard.html">
        <Icon name="table" /> Dashboard
      </a>
    </div>
    <p class="muted">Gleaner sees a page only when you ask it to, and what it reads stays on this computer.</p>
  </main>
);
