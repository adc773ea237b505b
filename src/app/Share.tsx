import { Link } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { fragmentOf } from '../share/link';
import { currentWorkspace } from '../store/store';
import { Button } from '../ui/controls';

export function Share(): ReactElement {
  return (
    <Popover.Root>
      <Popover.Trigger asChild>
        <Button look="primary" icon={Link}>
          Share
        </Button>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="popup padded stack share"
          align="end"
          sideOffset={6}
          aria-label="Share"
        >
          <ShareLink />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function ShareLink(): ReactElement {
  const url = useMemo(
    () => location.origin + location.pathname + fragmentOf(currentWorkspace()),
    [],
  );
  const [copied, setCopied] = useState(false);
  useEffect(
    () =>
      void navigator.clipboard?.writeText(url).then(
        () => setCopied(true),
        () => undefined,
      ),
    [url],
  );
  return (
    <>
      <p role="status">
        <b>{copied ? 'The link is copied.' : 'Copy this link.'}</b> It holds all that you see, and
        no server is told any of it.
      </p>
      <input readOnly aria-label="Link" value={url} onFocus={({ target }) => target.select()} />
    </>
  );
}
