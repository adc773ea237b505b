import { ChevronDown, type LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { Button, IconButton } from './controls';

/** With an icon and no `text`, the button shows the icon alone. */
export function Menu({
  label,
  icon,
  text = !icon,
  children,
}: {
  label: string;
  icon?: LucideIcon;
  text?: boolean;
  children: ReactNode;
}): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        {text ? (
          <Button look="quiet" icon={icon}>
            {label}
            <ChevronDown aria-hidden />
          </Button>
        ) : (
          <IconButton icon={icon} label={label} />
        )}
      </DropdownMenu.Trigger>
      <DropdownMenu.Content className="popup" align="end" sideOffset={4} collisionPadding={6}>
        {children}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}

export function MenuItem({
  onSelect,
  disabled,
  children,
}: {
  onSelect: () => unknown;
  disabled?: boolean;
  children: ReactNode;
}): ReactElement {
  return (
    <DropdownMenu.Item className="menu-item" disabled={disabled} onSelect={() => void onSelect()}>
      {children}
    </DropdownMenu.Item>
  );
}

export function MenuHeading({ children }: { children: ReactNode }): ReactElement {
  return <DropdownMenu.Label className="heading">{children}</DropdownMenu.Label>;
}
