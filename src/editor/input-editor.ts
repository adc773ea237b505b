import { setInput } from '../store/actions';
import { bind, rangeOf, type Binding } from './binding';
import { monaco } from './monaco';

monaco.languages.register({ id: 'input' });

export function mount(container: HTMLElement): Binding {
  const binding = bind(container, 'input', setInput, {
    ariaLabel: 'Input',
    placeholder: 'Type some text to parse',
    quickSuggestions: false,
  });
  markErrors(binding);
  return binding;
}

function markErrors({ model, watch }: Binding): void {
  watch(
    ({ run }) => [run],
    ({ run, input }) => {
      if (run && run.input !== input) return;
      const errors = input.trim() === '' ? [] : (run?.errors ?? []);
      const markers = errors.map(({ span, message }) => ({
        // The end of the input has no text of its own to underline.
        ...rangeOf(model, span.start < span.end ? span : { start: span.start - 1, end: span.end }),
        message,
        severity: monaco.MarkerSeverity.Error,
      }));
      monaco.editor.setModelMarkers(model, 'parser', markers);
    },
  );
}
