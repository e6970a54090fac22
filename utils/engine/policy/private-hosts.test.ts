import { expect, test } from 'vitest';
import { isPrivateAddress } from './private-hosts';

test.each(
  `localhost localhost. app.localhost printer printer.local wiki.internal 127.0.0.1 127.1 2130706433 0x7f.1 0.0.0.0
  10.1.2.3 172.31.0.1 192.168.1.1 169.254.1.1 100.64.0.1 [::1] [::ffff:10.0.0.1] [fd00::1] [fe80::1]`.split(/\s+/),
)('%s is private', (host) => expect(isPrivateAddress(`http://${host}:81/`)).toBe(true));

test.each(['shop.test', 'local.shop.test', '10.shop.test', '172.32.0.1', '203.0.113.5', '[2001:db8::1]'])(
  '%s is not',
  (host) => expect(isPrivateAddress(`http://${host}/`)).toBe(false),
);
