import {
  cloneElement,
  lazy,
  Suspense,
  useState,
  type ComponentProps,
  type ReactElement,
  type ReactNode,
} from 'react';

const OpenPopup = lazy(() => import('./OpenPopup'));

type Trigger = ReactElement<ComponentProps<'button'>>;

/** A bare button until it is first pressed, as placing a popup takes 30 kB that the first view can do without. */
export function OnDemand({
  button,
  children,
}: {
  button: Trigger;
  children: (button: Trigger) => ReactNode;
}): ReactElement {
  const [wanted, setWanted] = useState(false);
  if (wanted) return <Suspense fallback={button}>{children(button)}</Suspense>;
  return cloneElement(button, { 'aria-haspopup': true, onClick: () => setWanted(true) });
}

/** A small panel under the button that opens it. Its children are mounted only while it is open. */
export function Popup({
  button,
  ...panel
}: {
  label: string;
  button: Trigger;
  children: ReactNode;
}): ReactElement {
  return (
    <OnDemand button={button}>{(trigger) => <OpenPopup button={trigger} {...panel} />}</OnDemand>
  );
}
