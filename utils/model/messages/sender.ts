import { browser, type Browser } from 'wxt/browser';

/** A content script has the extension's id too, but the address of the web page that it runs in. */
export const isOwnPage = ({ id, url }: Browser.runtime.MessageSender): boolean =>
  id === browser.runtime.id && Boolean(url?.startsWith(browser.runtime.getURL('/')));
