function [f, g] = contract(x)
% The model of BridgeContract: x(1) chooses what it does.
  f = x(2);
  g = x(3:end);
  switch x(1)
    case 1
      error('contract:broken', '%s', 'the gear broke at 100% "Maß"');
    case 2
      f = NaN;
    case 3
      f = 'heavy';
    case 4
      f = [];
    case 5
      system('(sleep 600 > /dev/null 2>&1 & echo $! > "$CONTRACT_PID_FILE")');
      pause(600);
    case 6
      if exist('OCTAVE_VERSION', 'builtin')
        pid = getpid();
      else
        pid = feature('getpid');
      end
      system(sprintf('echo last words; kill -9 %d', pid));
      pause(600);
    case 7
      quit();
    case 8
      fprintf('%s', repmat(['10 1 0 0 ', char([6, 0, 10])], 1, 100000));
      fprintf(2, 'error: not really');
      system('cat');
      make_a_mess();
    case 9
      f = helper() + load('data.txt');
    case 10
      f = system('test "$(locale decimal_point)" = ,');
  end
end

function make_a_mess()
  fclose('all');
  cd('..');
  clear all
end
