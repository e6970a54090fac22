import { browser } from 'wxt/browser';

/** `route` is a place in the dashboard, such as `runs/3`. */
export async function openDashboard(route = 'runs'): Promise<void> {
  await browser.tabs.create({ url: `${browser.runtime.getURL('/dashboard.html')}#/${route}` });
}

/** Has to be called before any await, while the user's click still counts. */
export function openPanel(windowId: number): void {
  if (import.meta.env.FIREFOX) void (browser as unknown as { sidebarAction: { open(): void } }).sidebarAction.open();
  else void browser.sidePanel.open({ windowId });
}
