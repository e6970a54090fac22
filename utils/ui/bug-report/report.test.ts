// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { withoutLogin } from './report';
import { scrubbedHtml } from './scrub-html';

test('markup loses whatever may be a token, wherever it stands, and keeps its rows', () => {
  const html =
    scrubbedHtml(`<head><meta name="csrf-token" content="private-one"><meta http-equiv="refresh" content="0;/x">
    <script nonce="private-two">token = 'private-three'</script></head><!-- private-four -->
    <form><input type="hidden" name="attributes" value="private-five"><input value="private"><textarea>private</textarea>
    <input type="submit" value="Search"></form><template><input type="hidden" value="private-six"></template>
    <svg><script>private</script></svg><iframe srcdoc="private"></iframe>
    <p class="row" data-api-key="private" data-key="7" data-props='{"authToken":"private"}' onclick="go('private')">
    <a href="/out/private-one?sid=private&page=2">Mug</a> private-five</p>`);
  expect(html).not.toMatch(/private|refresh/);
  expect(html).toMatch(/default-src 'none'.*value="Search".*class="row".*data-key="7".*page=2">Mug/s);
});

test('a recipe loses what is typed into a login, and keeps its searches', () => {
  const type = (select, text) => ({ do: 'type', select, text });
  const recipe = {
    start: ['https://shop.test/'],
    inputs: { user: ['private'], word: ['mug'], key: { secret: true } },
    login: { url: 'https://shop.test/in', steps: [type('#a', '{user}'), type('#b', 'private')] },
    pages: [{ name: 'list', steps: [type('input[type=password]', 'private'), type('#q', '{word} cups')] }],
  };
  const text = JSON.stringify(withoutLogin(recipe));
  expect(text).not.toContain('private');
  expect(text).toMatch(/mug.*\{word\} cups/);
});
