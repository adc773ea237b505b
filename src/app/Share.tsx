import { Link } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { LIMITS } from '../engine/support/limits';
import { formatCount } from '../engine/support/phrases';
import { fragmentOf } from '../share/link';
import type { Workspace } from '../share/workspace';
import { downloadWorkspace } from '../store/output';
import { currentWorkspace, getState } from '../store/store';
import { Button, Check } from '../ui/controls';
import { Popup } from '../ui/Popup';

/** Mail and chat programs cut or refuse a longer link. */
const SAFE_LENGTH = 8000;

export function linkTo(changes: Partial<Workspace>): string {
  return location.origin + location.pathname + fragmentOf({ ...currentWorkspace(), ...changes });
}

export function Share(): ReactElement {
  return (
    <Popup
      label="Share"
      button={
        <Button look="primary" icon={Link}>
          <span className="title">Share</span>
        </Button>
      }
    >
      <ShareLink />
    </Popup>
  );
}

function ShareLink(): ReactElement {
  const [practice, setPractice] = useState(getState().practice === true);
  const [embed, setEmbed] = useState(false);
  const url = useMemo(() => {
    const { grammar, input } = getState();
    // Packing megabytes would take seconds, to make a link that no browser opens.
    if (grammar.length + input.length > LIMITS.linkBytes / 8) return undefined;
    return linkTo({ practice: practice || undefined, layout: embed ? 'embed' : undefined });
  }, [practice, embed]);
  const text =
    url && embed
      ? `<iframe src="${url}" title="Shiftwork" width="100%" height="600"></iframe>`
      : url;
  const [copied, setCopied] = useState<string>();
  useEffect(() => {
    if (text)
      navigator.clipboard?.writeText(text).then(
        () => setCopied(text),
        () => undefined,
      );
  }, [text]);
  const what = embed ? 'code' : 'link';
  return (
    <div className="stack share">
      {text && (
        <>
          <p role="status">
            <b>{copied === text ? `The ${what} is copied.` : `Copy this ${what}.`}</b> It holds all
            that you see, and no server is told any of it.
          </p>
          <input
            readOnly
            aria-label="Link"
            value={text}
            onFocus={({ target }) => target.select()}
          />
          <Check
            label="Open in practice, with the answers hidden"
            checked={practice}
            onChange={setPractice}
          />
          <Check label="Embed in a course page" checked={embed} onChange={setEmbed} />
        </>
      )}
      {(!url || url.length > SAFE_LENGTH) && (
        <>
          <p className="warn" role="alert">
            {url
              ? `At ${formatCount(url.length)} characters this link is too long to paste safely: mail and chat may cut it.`
              : 'This is too much for a link.'}{' '}
            Send the file instead.
          </p>
          <Button onClick={() => downloadWorkspace()}>Download the workspace</Button>
        </>
      )}
    </div>
  );
}
