import preact from '@preact/preset-vite';
import { defineConfig } from 'wxt';

// The id follows this public key, and the user's stored data follows the id: never change it.
const PUBLIC_KEY =
  'MIIBIjANBgkqhkiG9w0BAQEFAAOCAQ8AMIIBCgKCAQEAmh3f98ruXmE4QZKUsWaabmKcVOKkZAOuw3BtgFNUiZiv8vfOrxvdiLndNuwWXQSzdkMm68hXOC7utW0yXIyulz4XYezvVX750SVrvE0cba4V9FqipAy7x9gg61U/UDzC/iL7htOA9d9XcSqFmKcrqznPn2kK/bcmVuK3q30mf7RtPQaRSKcmaJLAV+llj6IUEDyYh28bLKqZaRsuL3VT9L41wAIBc1OF2QI0PN4P2tRn+hqwRp6lJWMKOSupONAdAWRLKTZhkCNnvq7P9JH7TOEY3POZebEz4UAj4JfxyiHGbOghawrTCVqs41Tc1FB8XhprQXgiaIzYtg3pAZos6QIDAQAB';

export default defineConfig({
  imports: false,
  outDir: 'dist',
  modules: ['@wxt-dev/webextension-polyfill'],
  vite: () => ({
    plugins: [preact()],
    build: {
      modulePreload: false,
      // zod's comments look like annotations to Rollup, which is harmless.
      rollupOptions: { onwarn: (warning, warn) => void (warning.code === 'INVALID_ANNOTATION' || warn(warning)) },
    },
  }),
  manifest: {
    name: 'Gleaner',
    description: 'Every row of every page, from your own login, in a spreadsheet.',
    key: PUBLIC_KEY,
    minimum_chrome_version: '123',
    action: { default_title: 'Scrape this page with Gleaner' },
    permissions: [
      'activeTab',
      'alarms',
      'declarativeNetRequestWithHostAccess',
      'notifications',
      'offscreen',
      'scripting',
      'storage',
      'unlimitedStorage',
      'webRequest',
    ],
    commands: { _execute_action: { suggested_key: { default: 'Alt+Shift+G' } } },
    optional_permissions: ['cookies'],
    optional_host_permissions: ['<all_urls>'],
  },
});
