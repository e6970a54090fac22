import type { ComponentChildren, JSX } from 'preact';
import { Icon, type IconName } from './icon';

export type Tone = 'plain' | 'good' | 'warning' | 'error';

const ICONS: Record<Tone, IconName> = { plain: 'info', good: 'check', warning: 'warning', error: 'warning' };

interface NoticeProps {
  tone?: Tone;
  icon?: IconName;
  children: ComponentChildren;
}

export const Notice = ({ tone = 'plain', icon = ICONS[tone], children }: NoticeProps): JSX.Element => (
  <div class={`notice ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
    <Icon name={icon} />
    <div class="stack grow">{children}</div>
  </div>
);

/** Stands where there is nothing to show, and says what to do about it. */
export const Empty = ({
  icon,
  title,
  children,
}: {
  icon: IconName;
  title: string;
  children?: ComponentChildren;
}): JSX.Element => (
  <div class="empty stack">
    <Icon name={icon} />
    <h2>{title}</h2>
    {children}
  </div>
);

export const Loading = ({ label }: { label: string }): JSX.Element => (
  <div class="empty stack" role="status">
    <progress aria-label={label} style={{ width: '120px' }} />
    <p>{label}</p>
  </div>
);
