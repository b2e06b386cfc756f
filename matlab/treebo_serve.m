function reply = treebo_serve(request)
%TREEBO_SERVE Answer one of TreeBO's requests. Both are flat vectors of doubles.
%   Every MATLAB bridge calls this and nothing else. See docs/workers.md.
  persistent model caller
  done = 10; raised = 11; bad_result = 12;
  request = reshape(request, 1, []);
  ends = 4 + cumsum(request(2:4));
  first = request(5:ends(1));
  try
    switch request(1)
      case 3
        [model, values, problem] = treebo_call(model, first);
        if isempty(problem)
          reply = frame(done, values{:});
        elseif ischar(problem)
          reply = frame(bad_result, encode(problem), [], []);
        else
          reply = frame(raised, encode(describe(problem)), [], []);
        end
      case 1
        reply = frame(done, encode(runtime_name()), [], []);
      case 2
        % Locked, the model survives its own "clear all".
        mlock();
        if isempty(caller)
          caller = struct('folder', pwd(), 'path', path());
        end
        options = request(ends(2) + 1:end);
        model = treebo_load(load_request(first, request(ends(1) + 1:ends(2)), options));
        reply = frame(done, model.lower, model.upper, encode(model.remark));
      otherwise
        % A shared session is handed back as it was found.
        if ~isempty(caller)
          cd(caller.folder);
          path(caller.path);
        end
        model = [];
        caller = [];
        munlock();
        reply = frame(done, [], [], []);
    end
  catch problem
    reply = frame(raised, encode(describe(problem)), [], []);
  end
end

function flat = frame(kind, first, second, third)
  flat = [kind, numel(first), numel(second), numel(third), first, second, third];
end

function wanted = load_request(bytes, numbers, options)
  stops = [0, find(bytes == 0)];
  texts = cell(1, numel(stops) - 1);
  for k = 1:numel(texts)
    texts{k} = decode(bytes(stops(k) + 1:stops(k + 1) - 1));
  end
  given = texts(5:end);
  for k = 1:numel(given)
    switch given{k}(1)
      case 'b'
        given{k} = numbers(k) ~= 0;
      case 'n'
        given{k} = numbers(k);
      otherwise
        given{k} = given{k}(2:end);
    end
  end
  wanted = struct('file', texts{1}, 'name', texts{2}, 'shape', texts{3}, 'scratch', texts{4}, ...
                  'factory_args', {given}, 'outputs', options(1), 'is_factory', options(2) ~= 0);
end

function text = describe(problem)
% The model's own message, and the innermost place in its code.
  text = problem.message;
  if ~isempty(problem.stack) && problem.stack(1).line > 0
    place = problem.stack(1);
    [~, file] = fileparts(place.file);
    if ~strncmp(file, 'treebo_', 7) && ~strncmp(place.name, 'treebo_', 7)
      text = sprintf('%s (in %s, line %d)', text, place.name, place.line);
    end
  end
end

function name = runtime_name()
  if in_octave()
    name = ['GNU Octave ', version()];
  else
    name = ['MATLAB ', version()];
  end
end

function bytes = encode(text)
% Octave's characters are UTF-8 bytes already.
  text = text(1:min(end, 4000));
  if ~in_octave() && ~isempty(text)
    text = unicode2native(text, 'UTF-8');
  end
  bytes = reshape(double(uint8(text)), 1, []);
end

function text = decode(bytes)
  if isempty(bytes)
    text = '';
  elseif in_octave()
    text = char(bytes);
  else
    text = native2unicode(uint8(bytes), 'UTF-8');
  end
end

function answer = in_octave()
  answer = exist('OCTAVE_VERSION', 'builtin') > 0;
end
