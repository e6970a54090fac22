import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../core/errors';
import { decodeText } from './decode';
import { checkSize } from './limits';

const TEXT = 'name;link\r\nZoë 東京 🙂;https://shop.test/\r\n';

test.each(['', '\ufeff'])('reads Unicode with the mark %j', (mark) => {
  const utf16 = () => Buffer.from(mark + TEXT, 'utf16le');
  for (const bytes of [Buffer.from(mark + TEXT), utf16(), utf16().swap16()]) expect(decodeText(bytes)).toBe(TEXT);
});

test('reads UTF-32', () => {
  const points = Uint32Array.from([...`\ufeff${TEXT}`], (char) => char.codePointAt(0));
  expect(decodeText(new Uint8Array(points.buffer))).toBe(TEXT);
});

test.each([
  ['cp1252', 'Café “Zoë” – 5 €', '436166e920935a6feb94209620352080'],
  ['cp1252', 'Müller;Straße;Köln', '4dfc6c6c65723b53747261df653b4bf66c6e'],
  ['cp1252', 'São João, ação', '53e36f204a6fe36f2c2061e7e36f'],
  ['cp1252', 'España, Cádiz', '45737061f1612c2043e164697a'],
  ['cp1252', 'Tromsø, Århus', '54726f6d73f82c20c572687573'],
  ['cp1252', 'crème', '6372e86d65'],
  ['cp1252', '£5', 'a335'],
  ['cp1250', 'Łódź, Gdańsk, Kraków', 'a3f3649f2c20476461f1736b2c204b72616bf377'],
  ['cp1250', 'Příliš žluťoučký kůň', '50f8ed6c699a209e6c759d6f75e86bfd206bf9f2'],
  ['cp1251', 'Москва, Казань', 'cceef1eae2e02c20cae0e7e0edfc'],
  ['koi8-r', 'Москва, Казань', 'edcfd3cbd7c12c20ebc1dac1ced8'],
  ['cp1254', 'İstanbul, Muğla, Eskişehir', 'dd7374616e62756c2c204d75f06c612c2045736b69fe65686972'],
  ['mac-roman', 'Café, Müller, crème brûlée', '4361668e2c204d9f6c6c65722c2063728f6d652062729e6c8e65'],
  ['gbk', '北京市, 上海, 杭州', 'b1b1bea9cad02c20c9cfbaa32c20babcd6dd'],
  ['shift_jis', '東京, さくら, カメラ', '938c8b9e2c2082b382ad82e72c20834a83818389'],
  ['euc-kr', '서울, 부산, 인천', 'bcadbfef2c20bacebbea2c20c0cec3b5'],
  ['cp949', '김민준', 'b1e8b9cec1d8'],
  ['cp949', '커피', 'c4bfc7c7'],
  ['cp949', '노트북', 'b3ebc6aebacf'],
  ['cp949', '똠양꿍, 서울', '8c63bee7b2e12c20bcadbfef'],
  ['big5', '台北市, 高雄', 'a578a55fa5ab2c20b0aab6af'],
  ['cp1253', 'Αθήνα, Πάτρα', 'c1e8deede12c20d0dcf4f1e1'],
  ['cp1256', 'القاهرة, دبي', 'c7e1dec7e5d1c92c20cfc8ed'],
  ['cp1255', 'ירושלים, חיפה', 'e9f8e5f9ece9ed2c20e7e9f4e4'],
])('guesses %s from "%s"', (_, text, hex) => expect(decodeText(Buffer.from(hex, 'hex'))).toBe(text));

test.each([
  ['PK\x03\x04', '.xlsx'],
  ['%PDF-1.7', 'PDF'],
  ['id,city\n1,Oslo\x00\n', 'line 2: binary'],
  ['a\n\x00\x01\x02', 'line 2: binary'],
  ['\xef\xbb\xbfa\n\xe9', 'line 2: the UTF-8 text is damaged'],
])('refuses %j', (bytes, message) => expect(() => decodeText(Buffer.from(bytes, 'latin1'))).toThrow(message));

test('any bytes give text or a message', () => {
  const property = fc.property(fc.uint8Array(), (bytes) => {
    try {
      decodeText(bytes);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1 });
});

test('a size past its limit is refused with both figures', () => {
  checkSize(2 ** 20, 2 ** 20, 'The list');
  expect(() => checkSize(2 ** 20 + 1, 2 ** 20, 'The list')).toThrow('The list is too large: 1.1 MB; the limit is 1 MB');
});

test.each([
  ['b3bfb8c0', 1],
  ['bcadbfef20bacebbea20c0cec3b520b4ebb1b820b1a4c1d620b4ebc0fc', 0],
  ['6372e86d65', 0],
])('a guess between Chinese and Korean is told only where it is close: %s', (hex, count) => {
  const notes = [];
  decodeText(Buffer.from(hex, 'hex'), (note) => notes.push(note));
  expect(notes).toEqual(Array(count).fill(expect.stringMatching(/may be euc-kr.*UTF-8/)));
});
