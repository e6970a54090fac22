import { siteOf } from '../../core/urls';
import { valuesOfEntry } from '../../model/recipe/inputs';
import { Halt, VisitError } from '../../model/run/errors';
import type { LiveHost } from './live-page';
import { runSteps } from './steps';

/** Runs a recipe's login steps when the site asks for a login: once for all the visits that noticed. */
export class Login {
  /** How many logins have been made. */
  count = 0;
  private current?: Promise<void>;
  private worked = true;

  /** A page was read, so the latest login was good. */
  noteSuccess(): void {
    this.worked = true;
  }

  /** Logs in unless another visit has done so since `count` logins. True if the page should be tried again. */
  async renew(host: LiveHost, count: number): Promise<boolean> {
    if (!host.recipe.login) return false;
    if (!this.current && count === this.count) {
      // A wrong password, tried again and again, would lock the account.
      if (!this.worked) return false;
      this.current = this.logIn(host).finally(() => (this.current = undefined));
    }
    await this.current;
    return true;
  }

  private async logIn(host: LiveHost): Promise<void> {
    const { recipe, tabs, pace, signal } = host;
    const { url, steps } = recipe.login!;
    const given = Object.entries(recipe.inputs ?? {}).flatMap(([name, values]) =>
      Array.isArray(values) ? Object.entries(valuesOfEntry(name, values[0])) : [],
    );
    const tab = await tabs.take(url);
    try {
      // A login often passes through another site.
      await tabs.confine(tab);
      await pace.slot(url);
      await tab.open(url, signal);
      await runSteps(tab, steps, { inputs: Object.fromEntries(given), site: siteOf(url) }, host);
    } catch (error) {
      throw error instanceof VisitError ? new Halt('login', { code: 'login-failed', cause: error.detail }, url) : error;
    } finally {
      await tabs.release(tab, false);
    }
    this.count++;
    this.worked = false;
  }
}
