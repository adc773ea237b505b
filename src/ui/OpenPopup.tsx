import { Popover } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

export default function OpenPopup({
  label,
  button,
  children,
}: {
  label: string;
  button: ReactElement;
  children: ReactNode;
}): ReactElement {
  return (
    <Popover.Root defaultOpen>
      <Popover.Trigger asChild>{button}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="popup padded stack"
          sideOffset={6}
          collisionPadding={6}
          aria-label={label}
        >
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
