import type { ReactElement, ReactNode } from 'react';
import { GLOSSARY } from './glossary';
import { Popup } from './Popup';

/** A term of art, which gives its definition on hover or when pressed. */
export function Term({
  of,
  children = of,
}: {
  of: keyof typeof GLOSSARY;
  children?: ReactNode;
}): ReactElement {
  return (
    <Popup
      label={of}
      button={
        <button type="button" className="term" title={GLOSSARY[of]}>
          {children}
        </button>
      }
    >
      <p className="definition">
        <b>{of}.</b> {GLOSSARY[of]}
      </p>
    </Popup>
  );
}
