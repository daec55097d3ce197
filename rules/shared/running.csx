// Code that rules share with #load. It declares no rule of its own.

Direction[] BothDirections = [Direction.Up, Direction.Down];

string Going(Direction direction) => direction == Direction.Up ? "up" : "down";
