import { render } from "preact";
import { App } from "./app.js";
import { send } from "./plan/store-client.js";
import "./styles/index.css";

send({ type: "example", name: "print-shop" });
render(<App />, document.body);
