import type { JSX } from 'preact';
import { leadsToOtherSite } from '../../utils/model/contacts/site-links';
import { allowedSites, contactsOfStarts, followingToContacts } from '../../utils/model/recipe/contacts';
import { levelNamed, pageAt } from '../../utils/model/recipe/levels';
import type { Recipe } from '../../utils/model/recipe/schema';
import { Starts } from '../../utils/model/recipe/starts';
import { addressesIn, leadsToPages } from '../../utils/ui/builder/addresses';
import type { ColumnView } from '../../utils/ui/builder/column-views';
import { withoutFollow } from '../../utils/ui/builder/levels';
import { Tick } from '../ui/choice';
import { Icon } from '../ui/icon';
import type { Editing } from './draft';
import type { PageTools } from './page-tools';

interface Props {
  editing: Editing;
  tools: PageTools;
  column: ColumnView;
}

/** Access to all sites is asked for only while contacts need it. */
function withoutNeedlessSites(recipe: Recipe): Recipe {
  if (recipe.pages.some(({ contacts }) => contacts)) return recipe;
  const allow = allowedSites(recipe);
  return { ...recipe, allow: allow.length ? allow : undefined };
}

/** Offered on a column whose links mostly lead to other sites. */
export function ContactsButton({ editing, tools, column }: Props): JSX.Element | null {
  const target = tools.editable.follow?.[column.name];
  if (target && editing.recipe.pages[levelNamed(editing.recipe, target)]?.contacts) {
    const remove = (): void =>
      editing.change(({ recipe }) => ({ recipe: withoutNeedlessSites(withoutFollow(recipe, target)) }));
    return (
      <>
        <button class="quiet follow" onClick={remove}>
          <Icon name="check" /> Contacts are found too. Remove
        </button>
        <p class="muted break samples">From each site: email, phone, social links</p>
      </>
    );
  }
  const links = addressesIn(column);
  const outward = links.filter((link) => leadsToOtherSite(link, tools.preview.document.url));
  if (target || column.field.omit || !leadsToPages(column) || outward.length * 2 < links.length) return null;
  const add = (): void =>
    editing.change(({ recipe }) => ({
      recipe: followingToContacts(recipe, editing.level, column.name, tools.editable),
    }));
  return (
    <button class="quiet follow" title="The email address, phone number and social links on each site" onClick={add}>
      <Icon name="plus" /> Find contacts
    </button>
  );
}

/** Offered for a list of addresses on several sites. */
export function StartsContacts({ editing }: Pick<Props, 'editing'>): JSX.Element | null {
  const isOn = Boolean(pageAt(editing.recipe, 0).contacts);
  if (!isOn && new Set(new Starts(editing.recipe).sites()).size < 2) return null;
  const set = (wanted: boolean): void =>
    editing.change(({ recipe }) => ({
      recipe: wanted
        ? contactsOfStarts(recipe)
        : withoutNeedlessSites({ ...recipe, pages: [{ name: 'list', rows: 'auto', next: 'auto' }] }),
    }));
  return <Tick label="Find contacts on these sites, in place of the columns above" isOn={isOn} onChange={set} />;
}
