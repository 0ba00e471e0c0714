import { useWindowEvent } from "@mantine/hooks";
import { useRef, useState } from "react";

const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;

/** Makes the whole window a drop target. Returns whether files are being dragged over it. */
export function useFileDrop(onDrop: (files: File[]) => void): boolean {
  const [isOver, setOver] = useState(false);
  // Entering one element comes before leaving the last, so only a count tells when the drag is gone.
  const entered = useRef(0);
  const count = (step: number) => (event: DragEvent) => {
    if (!carriesFiles(event)) return;
    entered.current = Math.max(0, entered.current + step);
    setOver(entered.current > 0);
  };

  const accept = (event: DragEvent) => carriesFiles(event) && event.preventDefault();

  useWindowEvent("dragenter", count(1));
  // Else a drop is refused if what lies under the pointer has only just changed.
  useWindowEvent("dragenter", accept);
  useWindowEvent("dragleave", count(-1));
  useWindowEvent("dragover", accept);
  useWindowEvent("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    count(-Infinity)(event);
    onDrop([...event.dataTransfer!.files]);
  });
  return isOver;
}
