// Installs the programs that the browser tests need. It runs in a process of its own, beside npm's install.
import { installSystemPackages } from './setup.js';

installSystemPackages({
  git: 'git --version',
  openssl: 'openssl version',
  xvfb: 'command -v Xvfb',
  openbox: 'command -v openbox',
  wmctrl: 'command -v wmctrl',
  'x11-utils': 'command -v xmessage',
  'redis-server': 'redis-server --version',
  'firefox-esr': 'firefox-esr --version || firefox --version',
});
