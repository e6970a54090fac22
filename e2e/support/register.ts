import { page } from './shop';
import { serve } from './site';

/** One notice a day, in March 2025. */
export const NOTICES = Array.from({ length: 31 }, (_, i) => ({
  day: `2025-03-${String(i + 1).padStart(2, '0')}`,
  title: `Notice number ${i + 1}`,
}));

const MOST_SHOWN = 10;

// The boxes are read-only, and the form sends the hidden ones, which only the calendar fills. It allows no day after March.
const FORM = `<form action="/found">
  <input id="first" readonly><input type="hidden" name="from"> <input id="last" readonly><input type="hidden" name="to">
  <button id="find">Search</button></form>
  <div id="calendar" style="position:absolute;width:220px" hidden></div>
  <script>
    let box, month;
    function draw() {
      const days = Array.from({ length: new Date(2025, month + 1, 0).getDate() }, (_, i) => '<a id="day' + (i + 1) + '">' + (i + 1) + '</a> ');
      const name = new Date(2025, month).toLocaleString('en', { month: 'long', year: 'numeric' });
      calendar.innerHTML = '<p><a class="prev">‹</a> ' + name + ' <a class="next">›</a></p><div>' + days.join('') + '</div>';
      calendar.hidden = false;
    }
    first.onclick = last.onclick = ({ target }) => { box = target; month = 3; draw(); };
    calendar.onclick = ({ target }) => {
      if (target.className) return draw((month += target.className === 'next' ? 1 : -1));
      if (!target.id.startsWith('day') || month > 2) return;
      const parts = ['2025', '0' + (month + 1), target.textContent.padStart(2, '0')];
      box.nextElementSibling.value = parts.join('-');
      box.value = parts.reverse().join('.');
      calendar.hidden = true;
    };
  </script>`;

/** A register that is searched by date, and shows ten results at most. */
export const register = () =>
  serve(({ path, url: { searchParams } }) => {
    if (path === '/') return page(FORM);
    const found = NOTICES.filter(({ day }) => day >= searchParams.get('from') && day <= searchParams.get('to'));
    const rows = found
      .slice(0, MOST_SHOWN)
      .map(
        ({ day, title }) => `<li class="notice"><h3><a href="/notice/${day}">${title}</a></h3><time>${day}</time></li>`,
      );
    return page(`<p>${found.length} results</p><ul>${rows.join('')}</ul>`);
  });
