import { ActionIcon, Divider, Kbd, Popover } from "@mantine/core";
import {
  IconArrowsMaximize,
  IconArrowBarDown,
  IconArrowBarRight,
  IconFold,
  IconKeyboard,
  IconSitemap,
  IconZoomIn,
  IconZoomOut,
} from "@tabler/icons-react";
import { Fragment } from "react";
import { IconButton } from "@/ui/IconButton";
import { KEY_HELP } from "../view/keyboard";
import type { TreeView } from "../view/useTreeView";
import classes from "./Canvas.module.css";
import type { Camera } from "./useCamera";

export function Controls({ camera, view }: { camera: Camera; view: TreeView }) {
  const { dispatch, sideways, turn } = view;
  return (
    <div className={classes.controls}>
      <IconButton icon={IconZoomIn} label="Zoom in" shortcut="+" onClick={camera.zoomIn} />
      <IconButton icon={IconZoomOut} label="Zoom out" shortcut="−" onClick={camera.zoomOut} />
      <IconButton
        icon={IconArrowsMaximize}
        label="Fit the drawing"
        shortcut="0"
        onClick={camera.fit}
      />
      <Divider orientation="vertical" m={4} />
      <IconButton
        icon={IconSitemap}
        label="Expand all"
        onClick={() => dispatch({ type: "expand-all" })}
      />
      <IconButton
        icon={IconFold}
        label="Collapse all"
        onClick={() => dispatch({ type: "collapse-all" })}
      />
      <IconButton
        icon={sideways ? IconArrowBarDown : IconArrowBarRight}
        label={sideways ? "Draw top-down" : "Draw left to right"}
        onClick={turn}
      />
      <Divider orientation="vertical" m={4} />
      <Popover position="bottom-end" shadow="md" trapFocus returnFocus>
        <Popover.Target>
          <ActionIcon aria-label="Keys and marks" title="Keys and marks">
            <IconKeyboard />
          </ActionIcon>
        </Popover.Target>
        <Popover.Dropdown>
          <dl className={classes.help}>
            {KEY_HELP.map(([keys, effect]) => (
              <Fragment key={keys}>
                <dt>
                  <Kbd>{keys}</Kbd>
                </dt>
                <dd>{effect}</dd>
              </Fragment>
            ))}
            <dt>×3</dt>
            <dd>One event or gate that is used in 3 places</dd>
            <dt>CCF</dt>
            <dd>A member of a common-cause group</dd>
            <dt>△</dt>
            <dd>A transfer: the gate is drawn in full elsewhere</dd>
            <dt>+ 12</dt>
            <dd>A collapsed gate with 12 symbols hidden below</dd>
          </dl>
        </Popover.Dropdown>
      </Popover>
    </div>
  );
}
