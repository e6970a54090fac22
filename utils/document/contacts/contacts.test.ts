// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { chooseContacts } from '../../model/contacts/findings';
import { parse } from '../../testing/dom';
import { contactsOf } from '.';

const read = (html, url = 'https://alder.de/') => contactsOf(parse(html, url), url);
const chosen = (html, url) => chooseContacts([read(html, url)]);

test.each([
  ['<a href="mailto:Info%40alder.de?subject=Hi">Write</a>', 'info@alder.de'],
  ['post [at] alder [dot] de', 'post@alder.de'],
  ['jo dot lee at alder dot co dot uk', 'jo.lee@alder.co.uk'],
  ['<span>Email</span><span>info<i hidden>x</i><b>@</b>alder.de</span><span>Phone</span>', 'info@alder.de'],
  ['<span data-cfemail="006140622e6465">[email protected]</span>', 'a@b.de'],
  ['<script type="application/ld+json">{"@type":"Store","email":"mailto:a@alder.de"}</script>', 'a@alder.de'],
  ['<p>privacy@alder.de</p><p>jo@alder.de</p>', 'jo@alder.de'],
  ['<footer>alder@gmail.com · Website by Pixel, hello@pixel.io</footer>', 'alder@gmail.com'],
  ['<footer>Webdesign: <a href="mailto:hi@pixel.io">Pixel</a></footer>', null],
  ['<h1>Impressum</h1><h2>Hosting</h2><p>Racks AG</p><p>info@racks.de</p>', null],
  ['<footer>Sivut: <a href="https://pixel.io">Pixel</a> hi@pixel.io</footer>', null],
  ['<h1>Privacy</h1><p>Payments: help@pay.com</p>', null],
  ['logo@2x.png, find us at alder.de, you@example.com', null],
])('the email address in %s is %s', (html, email) => expect(chosen(html).email).toBe(email));

test.each([
  ['Fax: 030 23125 099<br>Telefon: 030 23125 012', '030 23125 012'],
  ['Tel. +49 (0)30 23125-012 Fax +49 (0)30 23125-099', '+49 (0)30 23125-012'],
  ['<dl><dt>Fax</dt><dd>030 23125099</dd><dt>Phone</dt><dd>030 23125012</dd></dl>', '030 23125012'],
  ['<table><tr><th>Fax<th>Telefon<tr><td>+49 30 23125099<td>+49 30 23125012</table>', '+49 30 23125012'],
  ['<table><tr><td>Phone<td>Fax<tr><td>030-23125012<td>030-23125099</table>', '030-23125012'],
  ['<p>Telefon:<br>Telefax:<br>E-Mail:</p><p>030 23125012<br>030 23125099<br>a@alder.de</p>', '030 23125012'],
  ['<p>Kontakt:<br>Fax:<br>030 23125099<br>Telefon:<br>030 23125012</p>', '030 23125012'],
  ['<p class="fax">+49 30 23125099</p><p>📠 +49 30 23125098</p><p>faks +49 30 23125097</p>', null],
  ['<p>ＦＡＸ +81 3 3211 4568</p><p>電話０３－３２１１－４５６７</p>', '03-3211-4567'],
  ['<p>Fairfax, VA</p><p>(703) 555-0123</p>', '(703) 555-0123'],
  ['Rufen Sie uns an: 030 23125012', '030 23125012'],
  ['Tel/Fax: 030 23125012', '030 23125012'],
  ['Tél. : 01 99 00 12 34', '01 99 00 12 34'],
  ['Call 020 7946 0011 9am to 5pm', '020 7946 0011'],
  ['<p>Alder</p><p>(202) 555-0143</p>', '(202) 555-0143'],
  ['Fax: <a href="tel:03023125099">030 23125099</a>', null],
  ['+49 30 23125099 (Fax)', null],
  ['Order no. 20250117. USt-IdNr. DE 123 456 789. IBAN DE89 3704 0044 0532 0130 00', null],
  ['<p>Call us by 12.03.2025</p><p>Phone orders: ref 0302312501</p><p>Steuernummer<br>030 23125012</p>', null],
  ['<h1>Mentions légales</h1><p>Hébergeur : Racks</p><p>Tél. 01 99 00 12 34</p>', null],
])('the phone number in %s is %s', (html, phone) => expect(chosen(html).phone).toBe(phone));

test('a number without a leading zero counts where it stands alone and is valid in the country', () => {
  const phoneIn = (html) => chosen(html, 'https://alder.es/').phone;
  expect(['<p>915 21 33 44</p>', '<p>NIF</p><p>915 213 344</p>', '<p>120 000 000</p>'].map(phoneIn)).toEqual([
    '915 21 33 44',
    null,
    null,
  ]);
});

test('social links are profiles, one for each network', () => {
  const links = [
    'facebook.com/sharer/sharer.php?u=a',
    'facebook.com/sharer.php?u=a',
    'twitter.com/intent/tweet',
    'twitter.com/share',
    'linkedin.com/shareArticle',
    'youtube.com/watch?v=1',
    'instagram.com/wix',
    'facebook.com/alder/?ref=x',
    'linkedin.com/in/jo',
    'linkedin.com/company/alder/',
  ];
  const { social } = chosen(links.map((link) => `<a href="https://${link}">.</a>`).join(''));
  expect(social).toEqual(['https://facebook.com/alder', 'https://linkedin.com/company/alder']);
});

test("leads are the site's own pages, and an entry's website is not in the directory's footer", () => {
  const { leads, website } = read(`<a href="/3">Impressum</a> <a href="/contatti">Scrivici</a>
    <a href="https://ads.test/contact">Offer</a><p>Website: <a href="https://birke.test/">Birke</a></p>
    <footer><a href="https://pixel.test/">Website</a></footer>`);
  expect([leads, website]).toEqual([['https://alder.de/contatti', 'https://alder.de/3'], 'https://birke.test/']);
});
