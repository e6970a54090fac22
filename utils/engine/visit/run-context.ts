import { allowedSites, allowsAnySite } from '../../model/recipe/contacts';
import type { Credentials } from '../../model/recipe/credentials';
import { needsPictures } from '../../model/recipe/kinds';
import type { PageSpec, Recipe } from '../../model/recipe/schema';
import { Starts } from '../../model/recipe/starts';
import type { Run } from '../../model/run/types';
import { Monitor } from '../hangs/monitor';
import { TabPool } from '../browser/tab-pool';
import { PrivateNetworkGuard } from '../policy/private-network';
import { Scope } from '../policy/scope';
import { Secrets } from '../policy/secrets';
import type { VisitHost } from './host';
import { LevelState } from './level';
import { Login } from './login';
import { LoginWatch } from './login-watch';
import { judgeFile } from '../../model/stand-ins/files';
import { judgePage } from '../../model/stand-ins/pages';
import { StandInWatch } from './stand-in-watch';

/** What a run has only while the browser is open. */
export interface Session {
  tabId?: number;
  /** The run has only just been started in that tab. */
  isJustGiven?: boolean;
  secrets?: Record<string, string>;
  credentials?: Credentials;
  /** Its visits go to a cluster, through the command line. */
  remote?: boolean;
}

export type RunContext = Pick<
  VisitHost,
  | 'recipe'
  | 'options'
  | 'secrets'
  | 'scope'
  | 'privateNetwork'
  | 'tabs'
  | 'monitor'
  | 'log'
  | 'login'
  | 'loginWatch'
  | 'standIns'
  | 'levels'
>;

/** A followed page with `rows` was asked for its list, such as a product's reviews. */
const asList = (page: PageSpec): PageSpec => (page.rows === 'auto' ? { ...page, as: 'list' } : page);

/** What the visits of one run share in one browser. `edit` stores what they find out. */
export function createRunContext(
  run: Pick<Run, 'options' | 'sites' | 'levels'> & { id?: number },
  recipe: Recipe,
  session: Session,
  edit: (change: (run: Run) => void) => void,
  monitor = new Monitor(),
): RunContext {
  const { options, id: runId } = run;
  const { tabId, isJustGiven } = session;
  const sites = [...new Starts(recipe).sites(), ...allowedSites(recipe), ...run.sites];
  const secrets = new Secrets(session.secrets);
  const scope = new Scope(sites, (site) => edit((stored) => stored.sites.push(site)), allowsAnySite(recipe));
  return {
    recipe,
    options,
    secrets,
    monitor,
    log: monitor.log,
    scope,
    privateNetwork: new PrivateNetworkGuard(scope, () => new Starts(recipe).at(0).url),
    tabs: new TabPool({
      usersTab: tabId === undefined || runId === undefined ? undefined : { tabId, runId, isJustGiven },
      loadsPictures: needsPictures(recipe),
      cookieStore: options.cookieStore,
      monitor,
    }),
    login: new Login(),
    loginWatch: new LoginWatch(),
    standIns: { pages: new StandInWatch(judgePage), files: new StandInWatch(judgeFile) },
    levels: recipe.pages.map(
      (page, i) =>
        new LevelState(i ? asList(page) : page, secrets.unmask(run.levels[i]!), options, (change) =>
          edit((stored) => Object.assign(stored.levels[i]!.path, change)),
        ),
    ),
  };
}
