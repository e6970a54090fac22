// @vitest-environment jsdom
import { expect, test, vi } from 'vitest';
import { servePage } from '../../page/content/serve';
import { repeat } from '../../testing/dom';
import { Tab } from '../browser/tab';
import { PageReader } from './page-reader';

const channel = vi.hoisted(() => ({ listener: undefined, losesReplyTo: undefined }));

vi.mock('wxt/browser', () => ({
  browser: {
    dom: { openOrClosedShadowRoot: () => null },
    runtime: {
      id: 'gleaner',
      sendMessage: async () => ({ driven: true, frameId: 0 }),
      onConnect: { addListener() {} },
      onMessage: { addListener: (listener) => (channel.listener = listener) },
    },
    tabs: {
      async sendMessage(_, message) {
        const reply = await channel.listener(message, { id: 'gleaner' });
        if (message.call !== channel.losesReplyTo) return reply;
        channel.losesReplyTo = undefined;
        throw new Error('the message channel closed before a response was received');
      },
    },
  },
}));

test('rows are not lost with a reply whose channel closes as the page arrives', async () => {
  document.body.innerHTML = `<ul>${repeat(3, (n) => `<li><b>Mug ${n}</b></li>`)}</ul>`;
  servePage();
  channel.losesReplyTo = 'read';
  const assignment = {
    page: { name: 'list', rows: 'li', fields: { title: 'b' } },
    learned: () => ({ columns: [], habits: {} }),
  };
  const tab = new Tab(1);
  const { records } = await new PageReader(tab, assignment, new AbortController().signal).read();
  await tab.release();
  expect(records.map(({ values }) => values.title)).toEqual(['Mug 1', 'Mug 2', 'Mug 3']);
  expect(channel.losesReplyTo).toBeUndefined();
});
