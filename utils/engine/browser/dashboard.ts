import { browser } from 'wxt/browser';

/** `route` is a place in the dashboard, such as `runs/3`. */
export async function openDashboard(route = 'runs'): Promise<void> {
  await browser.tabs.create({ url: `${browser.runtime.getURL('/dashboard.html')}#/${route}` });
}
