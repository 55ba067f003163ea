// An app around the component and the hook of docs/react.md, which the test writes beside it.
import { Component, type ReactNode, StrictMode, useState } from 'react';
import { Counter } from './counter.tsx';
import { useStage } from './use-stage.ts';

class Boundary extends Component<{ children: ReactNode }, { message?: string }> {
  override state: { message?: string } = {};
  static getDerivedStateFromError = ({ message }: Error) => ({ message });
  override render() {
    return this.state.message ? <p role="alert">{this.state.message}</p> : this.props.children;
  }
}

function Faulty() {
  return <div ref={useStage(() => null, { width: -1 }).ref} />;
}

export function App() {
  const [view, setView] = useState('orange');
  return (
    <StrictMode>
      {['orange', 'blue', 'nothing', 'faulty'].map((name) => (
        <button key={name} type="button" onClick={() => setView(name)}>
          {name}
        </button>
      ))}
      <Boundary>
        {(view === 'orange' || view === 'blue') && <Counter color={view === 'blue' ? 0x0088ff : 0xff8800} />}
        {view === 'faulty' && <Faulty />}
      </Boundary>
    </StrictMode>
  );
}
