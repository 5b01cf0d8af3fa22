export { type Topic, type TopicOptions, topic } from "./topic.js";
